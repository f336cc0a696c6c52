"""The field: everything physical. Rails, signals, switches, power, levers and trains."""
