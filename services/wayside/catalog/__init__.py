"""Every kind of apparatus, location and fault, gathered for the planner and for whatever lists them."""
