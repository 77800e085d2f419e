"""Templates, and filling workbooks without Excel."""
