"""What each output type and each light is made of, worked out from stored settings."""
