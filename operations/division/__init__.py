"""What a division's officers see across its stations."""
