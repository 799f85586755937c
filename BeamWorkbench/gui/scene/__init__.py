"""What is drawn over the model in the 3D view. None of it is saved, and none can be picked."""
