export default { output: 'export', basePath: '/next', experimental: { cpus: 1 } };
