import type { Job, Named, Role, Steps } from "../api/types";

export interface Track extends Named {
  project: Named;
  role: Role;
  language: string;
  caption_count: number;
  notes: string[];
  /** The first job has given the captions their times. */
  ready: boolean;
  revision: number;
  duration: number;
  has_sound: boolean;
  job: Job | null;
}

export interface Caption {
  position: number;
  text: string;
  start: number;
  end: number;
  confidence: number;
  unspoken: boolean;
  pinned: boolean;
}

/** The track, and the captions that changed after the revision asked about. */
export interface Changes extends Steps {
  track: Track;
  captions: Caption[];
}

export interface Support {
  /** How to install the speech extra, where it is absent. */
  missing: string | null;
  max_media_bytes: number;
}
