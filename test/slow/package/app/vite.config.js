export default {
  base: './',
  build: { outDir: 'built/vite', rolldownOptions: { input: ['steps.html', 'audio.html'] } },
};
