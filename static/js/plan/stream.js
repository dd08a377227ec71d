/** A run's events. The server replays them from the start, so a reconnect loses nothing. */

const RETRY_MS = { first: 300, most: 5000 };
const GIVE_UP_ON = [403, 404];

export const isOver = (/** @type {string} */ status) => ["done", "failed", "cancelled"].includes(status);

/**
 * Calls `onEvent` with each event, after a `restart` whenever the replay begins again.
 * @param {{socket: string, data: string}} urls
 * @param {(event: {type: string} & Record<string, any>) => void} onEvent
 * @param {number} [wait] before the next try
 */
export function follow(urls, onEvent, wait = RETRY_MS.first) {
  const socket = new WebSocket(new URL(urls.socket, location.href.replace(/^http/, "ws")));
  let over = false;
  socket.onopen = () => {
    wait = RETRY_MS.first;
    onEvent({ type: "restart" });
  };
  socket.onmessage = ({ data }) => {
    const event = JSON.parse(data);
    over = event.type === "status" && isOver(event.status);
    onEvent(event);
  };
  socket.onclose = async () => {
    if (over) return;
    // A socket cannot tell a refusal from a lost network, but a plain request can.
    const answer = await fetch(urls.data, { method: "HEAD" }).catch(() => null);
    if (GIVE_UP_ON.includes(answer?.status) || answer?.redirected) return onEvent({ type: "gone" });
    onEvent({ type: "offline" });
    setTimeout(() => follow(urls, onEvent, Math.min(2 * wait, RETRY_MS.most)), wait);
  };
}
