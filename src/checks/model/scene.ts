import { Outcome } from './outcome';
import { WrittenScene } from './written-scene';

/** Everything that the rules look at: what is written, and what the controller would make of it. */
export class Scene extends WrittenScene {
  private planned?: Outcome;

  /** The plan. It leaves out what is at fault when it is first asked for, which is after the `written` stage. */
  get outcome(): Outcome {
    return (this.planned ??= new Outcome(this));
  }
}
