// Keeps this process from reaching any host but the sandbox. Import it before anything that could make a call.
import net from "node:net";
import axios from "axios";

export const sandbox = new URL(process.env.SANDBOX_URL);

// Every TCP and TLS connection of Node's goes through this method, before any name is looked up.
const connect = net.Socket.prototype.connect;
net.Socket.prototype.connect = function (...args) {
  const { host, port, path } = [args[0]].flat()[0];
  if (path || host !== sandbox.hostname || String(port) !== sandbox.port) {
    throw new Error(`refused to connect to ${host}:${port}, which is not the sandbox`);
  }
  return connect.apply(this, args);
};

// Rivet has an option for its API's URL, but its token URL is a constant.
axios.defaults.proxy = false;
axios.interceptors.request.use((request) => {
  if (request.url === "https://zoom.us/oauth/token") {
    request.url = new URL("/oauth/token", sandbox).href;
  }
  const { origin } = new URL(axios.getUri(request));
  if (origin !== sandbox.origin) {
    throw new Error(`refused to call ${origin}, which is not the sandbox`);
  }
  return request;
});
