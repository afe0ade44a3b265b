"""Level crossings: advice to the gateman, closing and opening, and what they mean for line clear."""
