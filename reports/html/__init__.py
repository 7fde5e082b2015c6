"""The document as HTML, for the screen and for the PDF renderer."""
