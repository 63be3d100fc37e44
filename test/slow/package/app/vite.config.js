// A page at a time, so that three and the library end up in the script that awaits the rest.
export default ({ mode }) => ({
  base: './',
  build: { emptyOutDir: false, rollupOptions: { input: `${mode}.html` } },
});
