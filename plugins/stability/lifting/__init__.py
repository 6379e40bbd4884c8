"""The vehicle set up for lifting, and its checks against tipping."""
