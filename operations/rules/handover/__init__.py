"""Changing the station master on duty, who may take the duty, and what each shift must do."""
