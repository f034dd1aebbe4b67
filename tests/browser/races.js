/** Runs the browser's own replica against an in-memory server on a bad network. Returns what went wrong. */
export function race(Replica, seed) {
  let state = seed;
  const pick = (count) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * count);
  };
  const defaults = { text: "", join: " " };
  const paths = ["1/1/1/1", "1/1/1/2", "1/1/1/3"];
  const log = [];
  const slots = new Map();
  const faults = [];
  const typed = [];
  let stamp = 0;

  function load(client) {
    const snapshot = [...slots].map(([path, fields]) => ["en", path, 1, fields]);
    const list = () => [...client.shelf.values()].map((each) => JSON.parse(each));
    const put = (edit) => client.shelf.set(edit.id, JSON.stringify(edit));
    client.replica = new Replica(
      { seq: log.length, slots: snapshot, defaults },
      { list, put, remove: (id) => client.shelf.delete(id) },
    );
    reconnect(client);
  }

  function reconnect(client) {
    // What was already on its way may still reach the server from the old socket.
    while (client.up.length && pick(2)) serve(client, client.up.shift());
    client.up = [];
    client.down = log.slice(client.replica.seq).map((edit) => ({ edit }));
    client.replica.disconnected();
  }

  function serve(client, { id, ops }) {
    const known = log.find((edit) => edit.id === id);
    if (known) return client.down.push(pick(2) ? { edit: known } : { stored: known });
    if (ops.some((op) => op.text === "refused")) return client.down.push({ rejected: id });
    for (const { op, lyric, path, line, ...fields } of ops)
      slots.set(path, op === "clear" ? {} : { ...slots.get(path), ...fields });
    log.push({ seq: log.length + 1, id, ops });
    for (const each of clients) each.down.push({ edit: log.at(-1) });
  }

  function deliver(client, { edit, stored, rejected }) {
    if (rejected) return client.replica.reject(rejected, "No.");
    if (stored ? !client.replica.stored(stored.id, stored.seq) : client.replica.receive([edit]).gap) reconnect(client);
  }

  function type(client) {
    const place = { lyric: "en", path: paths[pick(3)], line: 1 };
    const fields = pick(4) ? { text: `t${++stamp}` } : { join: pick(2) ? "" : " " };
    const kind = pick(12);
    // Each step also writes a slot of its own, so that its loss, or its doubling, shows.
    const step = kind === 0 ? `refused${++stamp}` : `step${client.steps + pick(2)}`;
    const receipt = {
      op: "set",
      lyric: "en",
      path: `2/${++stamp}/1/1`,
      line: 1,
      text: kind === 0 ? "refused" : "kept",
    };
    client.replica.edit([kind === 1 ? { op: "clear", ...place } : { op: "set", ...place, ...fields }, receipt], step);
    client.steps += pick(2);
    typed.push({ client, receipt });
    if (kind !== 1 && fields.text && client.replica.get("en", place.path, 1).text !== fields.text)
      faults.push("own typing not shown");
  }

  const clients = [0, 1, 2].map(() => ({ shelf: new Map(), up: [], down: [], steps: 0 }));
  clients.forEach(load);
  const moves = [
    type,
    type,
    (client) => client.up.push(...client.replica.outgoing()),
    (client) => client.up.length && serve(client, pick(5) ? client.up.shift() : client.up[0]),
    (client) => client.down.length && deliver(client, pick(5) ? client.down.shift() : client.down[0]),
    (client) => client.down.length && deliver(client, client.down.shift()),
    (client) => [() => client.down.shift(), () => reconnect(client), () => load(client), () => {}][pick(4)](),
  ];
  for (let count = 0; count < 300; count++) moves[pick(moves.length)](clients[pick(3)]);

  clients.forEach(reconnect);
  for (let round = 0; round < 4; round++) {
    for (const client of clients) {
      for (const frame of client.replica.outgoing()) serve(client, frame);
      while (client.down.length) deliver(client, client.down.shift());
    }
  }

  for (const { replica, shelf } of clients) {
    if (replica.pending.length || shelf.size !== replica.refused.length) faults.push("edits still waiting");
    for (const path of paths) {
      const [own, stored] = [replica.get("en", path, 1), { ...defaults, ...slots.get(path) }];
      if (own.text !== stored.text || own.join !== stored.join) faults.push(`diverged at ${path}`);
    }
  }
  for (const { client, receipt } of typed) {
    const holders = (receipt.text === "kept" ? log : client.replica.refused).flatMap((edit) => edit.ops);
    const times = holders.filter((op) => op.path === receipt.path).length;
    if (times !== 1) faults.push(`${receipt.text} edit found ${times} times`);
  }
  return { faults, stored: log.length };
}
