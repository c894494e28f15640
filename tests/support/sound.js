// Makes sound files, and listens to what a page really puts out.

/** A WAV file of one steady tone. */
export function wav(hertz, seconds = 1) {
  const rate = 8000;
  const samples = Int16Array.from(
    { length: rate * seconds },
    (_, i) => 16384 * Math.sin((2 * Math.PI * hertz * i) / rate),
  );
  const header = Buffer.from("RIFF....WAVEfmt ....................data....");
  const fields = { 4: 36 + samples.byteLength, 16: 16, 20: 0x10001, 24: rate, 28: rate * 2, 32: 0x100002 };
  for (const [at, value] of Object.entries({ ...fields, 40: samples.byteLength })) header.writeUInt32LE(value, +at);
  return Buffer.concat([header, Buffer.from(samples.buffer)]);
}

/** An `initScript`. It reports through the console, because `page.evaluate` counts as the player's first input. */
export function microphone() {
  const heard = { started: 0, voices: 0 };
  const { connect } = AudioNode.prototype;
  const { start } = AudioBufferSourceNode.prototype;
  AudioBufferSourceNode.prototype.start = function (...values) {
    heard.started++;
    heard.voices++;
    this.addEventListener("ended", () => heard.voices--);
    start.apply(this, values);
  };
  /** For each tone, to the nearest 100 Hz: its volume, to a tenth, where 1 is a `wav` on that side alone. */
  const tonesIn = (analyser) => {
    const levels = new Float32Array(analyser.frequencyBinCount);
    analyser.getFloatFrequencyData(levels);
    const power = {};
    levels.forEach((decibels, bin) => {
      const hertz = Math.round((bin * analyser.context.sampleRate) / analyser.fftSize / 100) * 100;
      power[hertz] = (power[hertz] ?? 0) + 10 ** (decibels / 10);
    });
    // The analyser's Blackman window leaves this much of a tone at half of full scale.
    const volumes = Object.entries(power).map(([hertz, sum]) => [
      hertz,
      Math.round((Math.sqrt(sum) / 0.138) * 10) / 10,
    ]);
    return Object.fromEntries(volumes.filter(([, volume]) => volume > 0));
  };
  AudioNode.prototype.connect = function (target, ...rest) {
    if (target instanceof AudioDestinationNode) {
      const { context } = this;
      const splitter = connect.call(this, new ChannelSplitterNode(context, { numberOfOutputs: 2 }));
      const ear = (side) =>
        connect.call(splitter, new AnalyserNode(context, { fftSize: 4096, smoothingTimeConstant: 0 }), side);
      const [left, right] = [ear(0), ear(1)];
      const report = () => ({ ...heard, state: context.state, left: tonesIn(left), right: tonesIn(right) });
      setInterval(() => console.debug(JSON.stringify(report())), 50);
    }
    return connect.call(this, target, ...rest);
  };
}

/** What the `microphone` of a page last heard. */
export function listenTo(page) {
  const heard = {};
  page.on("console", (message) => message.type() === "debug" && Object.assign(heard, JSON.parse(message.text())));
  return heard;
}
