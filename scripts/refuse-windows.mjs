// Imported first by the scripts that npm runs, which would otherwise fail there with no reason given.
if (process.platform === "win32") {
  console.error(
    'HoloMUSH does not run on Windows itself. Use WSL: run "wsl --install", and install Node and HoloMUSH inside it.',
  );
  process.exit(1);
}
