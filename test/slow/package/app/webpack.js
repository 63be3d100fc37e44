import { resolve } from 'node:path';
import webpack from 'webpack';

const config = {
  mode: 'production',
  entry: { steps: './steps.js', audio: './audio.js', world: './world.js' },
  output: { path: resolve('built/webpack') },
  performance: false,
};
webpack(config, (error, stats) => {
  if (error || stats.hasErrors() || stats.hasWarnings())
    throw error ?? new Error(stats.toString('errors-warnings'));
});
