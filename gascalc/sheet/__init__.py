"""Terms, quantities, units, input declarations, and the Sheet that records a calculation."""
