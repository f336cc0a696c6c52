"""What a scope on a track circuit watches, and the traces that it draws."""
