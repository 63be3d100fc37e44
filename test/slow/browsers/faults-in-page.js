// Notes uncaught errors, which classic WebDriver does not report.
window.faults = [];
addEventListener('error', ({ message }) => window.faults.push(message));
addEventListener('unhandledrejection', ({ reason }) => window.faults.push(String(reason)));
// The service worker would serve the page without the tests' scripts.
delete Navigator.prototype.serviceWorker;
