"""The A1 sheet. It is drawn once, on a canvas in millimetres; each format only writes that out."""
