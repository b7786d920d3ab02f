"""Recognition, pronunciation and caption timing."""
