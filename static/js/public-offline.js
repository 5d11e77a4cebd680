// The service worker of the public pages. While the network answers, it changes nothing. When the
// network fails, every page leads to the one that holds everything, which public.js has kept.

const { scope } = self.registration;
const CACHE = `confweb ${scope}`;
// A static site may share its folder with pages that are not ours.
const OUR_PAGE =
  /^((en|ja)\/)?((index|day-[\d-]+|talks\/[\w-]+|authors|changes|programme)\.html|(talk|authors(\/\w+)?|mine|changes)\/)?$/;
// A crowded hall's network often neither answers nor fails.
const PATIENCE = 5000;

self.addEventListener("install", () => self.skipWaiting());
self.addEventListener("activate", (event) => event.waitUntil(self.clients.claim()));

self.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET") return;
  if (request.mode === "navigate") {
    const path = request.url.slice(scope.length).split(/[?#]/)[0];
    if (OUR_PAGE.test(path)) event.respondWith(page(request, path));
  } else if (["style", "script", "image"].includes(request.destination)) {
    event.respondWith(kept(request.url).then((copy) => fetchOr(request, copy)));
  }
});

function kept(address) {
  return caches.match(address, { cacheName: CACHE, ignoreVary: true });
}

async function page(request, path) {
  const whole = (await (await kept(`${scope}kept`))?.json())?.page;
  const redirect = () => Response.redirect(`${whole}#${new URLSearchParams({ from: request.url })}`);
  const response = await fetchOr(request, whole && (scope + path === whole ? await kept(whole) : redirect()));
  // The organisers have taken the programme down.
  if (response.status === 404 && !path) await caches.delete(CACHE);
  return response;
}

function fetchOr(request, otherwise) {
  if (!otherwise) return fetch(request);
  const answer = fetch(request).then((own) => (own.status < 500 ? own : otherwise), () => otherwise);
  return Promise.race([answer, new Promise((resolve) => setTimeout(resolve, PATIENCE, otherwise))]);
}
