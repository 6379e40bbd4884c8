"""The forces in a pose, and what the cylinders must do."""
