// The page of `lungpress player`, and of `lungpress examine -o`, which is the same with a visit in it.
import { complain, create, element } from "./dom.js";
import { listenToPictures } from "./gestures.js";
import { Microphone } from "./microphone.js";
import { Opening } from "./opening.js";
import { Player } from "./player.js";
import { Refusal } from "./refusal.js";
import { Shelf } from "./shelf.js";
import { openVisit } from "./visit.js";

const player = new Player();
const shelf = new Shelf(player);
const opening = new Opening(shelf, player);
listenToPictures(player);

new Microphone(
  () => player.pause(),
  async (file, remarks) => {
    if (await opening.open([file], { isRecorded: true, remarks })) return;
    // There is no other copy, so it must not go with the failure.
    complain(file.name, new Refusal("It was not compressed. Save it as it is, by the link below."));
    const [row, href] = [create("li"), URL.createObjectURL(file)];
    row.append(create("a", { className: "button", textContent: `Save ${file.name}`, href, download: file.name }));
    element("files").append(row);
  },
);

document.onsubmit = (event) => event.preventDefault(); // the forms only keep Back from restoring old values
element("print").onclick = () => print();
openVisit(shelf, player).then(() => {
  element("page").ariaBusy = "false";
});
