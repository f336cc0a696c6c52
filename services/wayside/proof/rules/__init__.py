"""The safety rules as claims about the model. They come from the track plan, and name no relay."""
