"""The safety monitor. It holds the field's ground truth against the rules, and knows only the track plan."""
