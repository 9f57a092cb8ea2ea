"""A UDP receiver on loopback that reads DDP and Art-Net."""

import socket


class Receiver:
    """Collects datagrams whenever it is asked, so it needs no thread."""

    def __init__(self, port=0, host="127.0.0.1"):
        self._host, self.port, self._packets = host, port, []
        self.plug()

    def plug(self):
        self.socket = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
        self.socket.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 1 << 22)
        self.socket.bind((self._host, self.port))
        self.socket.setblocking(False)
        self.port = self.socket.getsockname()[1]

    def unplug(self):
        self.socket.close()

    @property
    def packets(self):
        while self.socket.fileno() >= 0:
            try:
                self._packets.append(self.socket.recv(2048))
            except BlockingIOError:
                break
        return self._packets

    @property
    def frames(self):
        frames, pending = [], b""
        for packet in self.packets:
            if packet.startswith(b"Art-Net"):
                frames.append(packet[18:])
            elif packet[4:13] == b"ASC-E1.17":
                frames.append(packet[126:])
            else:
                pending = pending[: int.from_bytes(packet[4:8])] + packet[10:]
                if packet[0] & 1:
                    frames.append(pending)
        return frames

    @property
    def last(self):
        return (self.frames or [None])[-1]

    def clear(self):
        self.packets.clear()
