"""Flow and heat exchange in a pipeline."""
