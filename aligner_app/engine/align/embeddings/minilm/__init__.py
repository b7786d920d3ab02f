"""The multilingual MiniLM model, run in 8 bits by ONNX Runtime, without PyTorch."""
