// Tries a second server of the test's own, at OTHER_URL, in each way that confine.mjs must stop.
import "./confine.mjs";
import assert from "node:assert/strict";
import http from "node:http";
import axios from "axios";

const other = process.env.OTHER_URL;
await assert.rejects(axios.get(other), /refused to call/);
await assert.rejects(new Promise((resolve, reject) => http.get(other, resolve).on("error", reject)), /refused to connect/);
