import { Emitter } from "../emitter.js";

const PING_SECONDS = 8;
const LONGEST_WAIT_SECONDS = 5;

/** A WebSocket that comes back by itself. Emits "open", "frame" and "lost". */
export class Connection extends Emitter {
  #address;
  #socket = null;
  #failures = 0;
  #heard = true;
  #retry;
  #stopped = false;

  /** @param {() => string} address the path to connect to, asked for at each attempt */
  constructor(address) {
    super();
    this.#address = address;
    addEventListener("online", () => this.#socket || this.connect());
    addEventListener("offline", () => this.drop());
    // A connection that died without closing would otherwise look open for minutes.
    setInterval(() => {
      if (!this.#heard) this.drop();
      this.#heard = !this.#socket;
      this.send({ type: "ping" });
    }, 1000 * PING_SECONDS);
  }

  connect() {
    if (this.#stopped) return;
    clearTimeout(this.#retry);
    this.#heard = true;
    const socket = new WebSocket(location.origin.replace(/^http/, "ws") + this.#address());
    this.#socket = socket;
    socket.onopen = () => this.emit("open");
    socket.onclose = () => this.drop();
    socket.onmessage = ({ data }) => {
      this.#heard = true;
      const frame = JSON.parse(data);
      if (frame.type === "pong") this.#failures = 0;
      this.emit("frame", frame);
    };
  }

  get open() {
    return this.#socket?.readyState === WebSocket.OPEN;
  }

  send(frame) {
    if (this.open) this.#socket.send(JSON.stringify(frame));
  }

  /** Give this socket up, and try another shortly. */
  drop() {
    if (!this.#socket) return;
    Object.assign(this.#socket, { onopen: null, onclose: null, onmessage: null }).close();
    this.#socket = null;
    const seconds = Math.min(0.2 * 2 ** this.#failures++, LONGEST_WAIT_SECONDS) * (0.5 + Math.random() / 2);
    this.#retry = setTimeout(() => this.connect(), 1000 * seconds);
    this.emit("lost");
  }

  stop() {
    this.#stopped = true;
    this.drop();
  }
}
