"""The drawings, diagrams and tables of the hitch."""
