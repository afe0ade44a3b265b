"""PDFs: data goes as JSON into fixed typst templates, so that what people type is never read as markup."""
