"""The link to desktop Excel, through xlwings."""
