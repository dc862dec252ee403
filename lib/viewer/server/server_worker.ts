/** The viewer's thread, which answers the browser while the engine is busy. */
import { Mailbox } from "../mailbox.ts";
import type { Greeting, Letter, ServerOrder } from "../server_link.ts";
import { Audience } from "./audience.ts";
import { launchBrowser } from "./browser.ts";
import { Site } from "./site.ts";

function start(mailbox: Mailbox): void {
  const post = (letter: Letter | Greeting): void => void mailbox.post(JSON.stringify(letter));
  const audience = new Audience(post);
  let site: Site;
  try {
    site = new Site((socket) => audience.admit(socket));
  } catch (error) {
    return post({ problem: (error as Error).message });
  }
  onOrder((order) => {
    if (order.kind === "close") site.close().then(() => self.close());
    else if (order.kind === "frame") audience.show(order);
    else if (order.kind === "launch") {
      const address = audience.isEmpty && site.invitation();
      if (address) launchBrowser(address);
    } else if (order.kind !== "start") audience.tell(order);
  });
  post({ url: site.url });
}

function onOrder(obey: (order: ServerOrder) => void): void {
  addEventListener("message", (event: Event) => obey((event as MessageEvent).data));
}

onOrder((order) => order.kind === "start" && start(new Mailbox(order.memory)));
