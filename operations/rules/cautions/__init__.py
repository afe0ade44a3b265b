"""Speed restrictions, and the caution orders that tell trains of them (GR 4.09)."""
