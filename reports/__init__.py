"""The audit report: Markdown, the site built from it, and the workbook."""
