"""The automatic dispatcher, who works the machine of a CTC office or the levers of a tower. Nothing here is vital."""
