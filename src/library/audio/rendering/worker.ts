import { type RenderJob, renderJob } from './render-job.js';

self.onmessage = ({ data }: MessageEvent<RenderJob>) => {
  try {
    const bytes = renderJob(data);
    self.postMessage(bytes, { transfer: [bytes.buffer] });
  } catch (error) {
    self.postMessage(error);
  }
};
