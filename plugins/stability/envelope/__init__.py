"""All that the manipulator can do, held against the vehicle; and the load chart that follows."""
