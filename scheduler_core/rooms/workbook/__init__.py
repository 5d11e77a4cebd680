"""The room plan's workbook: its sheets, and reading and writing them."""
