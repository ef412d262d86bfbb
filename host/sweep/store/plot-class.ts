// The class of a plot's outermost element. It tells a sweep's own SVG files, which it may remove, from the user's.
export const PLOT_CLASS = 'sitar-sweep-plot';
