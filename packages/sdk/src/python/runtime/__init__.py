"""What makes the calls. It is the same for every API, and no part of the public interface."""
