"""The calculation report, as blocks that the PDF and the HTML back ends set."""
