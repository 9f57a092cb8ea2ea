"""Ports and sockets. I/O only; every call may block."""
