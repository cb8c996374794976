// uPlot is served from its WebJar, and only parts/chart.js calls it.
declare const uPlot: any;
export default uPlot;
