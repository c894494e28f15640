import { byId, type GameObject } from "./game-object.ts";

/** The objects that have something in common, in order of id. Changes are tidied up when it is next read. */
export class Roster {
  private objects: GameObject[] = [];
  private isTidy = true;

  constructor(private readonly belongs: (object: GameObject) => boolean) {}

  add(object: GameObject): void {
    const last = this.objects.at(-1);
    if (last && last.id >= object.id) this.isTidy = false;
    this.objects.push(object);
    // A roster that nobody reads must not keep every object that ever joined it.
    if (!this.isTidy && this.objects.length % 1024 === 0) this.list();
  }

  /** Call it when a member may have stopped belonging. */
  invalidate(): void {
    this.isTidy = false;
  }

  /** Later additions may be appended to the array, but nothing is ever removed from it. */
  list(): readonly GameObject[] {
    if (!this.isTidy) {
      const members = this.objects.filter((object) => object.life !== "deleted" && this.belongs(object));
      this.objects = members.sort(byId).filter((object, index) => object !== members[index - 1]);
      this.isTidy = true;
    }
    return this.objects;
  }
}
