/** What the shader paints on each solid: its edges, the boards of a crate, a drum's ribs, and its label. */

/** The values of an instance's `finish` attribute. */
export const FINISH = { plain: 0, open: 1, crate: 2, drum: 3 };

const SHARED = `
  varying vec2 face;
  varying vec2 onFace;
  flat varying vec2 faceSize;
  flat varying vec4 cell;
  flat varying float style;
  varying vec3 facing;`;

const VERTEX_HEAD = `attribute float finish; attribute vec4 labelCell; ${SHARED}`;

// `onFace` runs from 0 to 1, left to right and bottom to top as seen from outside.
const VERTEX = `
  vec3 extent = vec3(instanceMatrix[0].x, instanceMatrix[1].y, instanceMatrix[2].z);
  face = uv; cell = labelCell; style = finish; facing = normal;
  if (abs(normal.z) > 0.5) { onFace = position.xy; faceSize = extent.xy; }
  #ifdef ROUND
  else { onFace = position.xz; faceSize = extent.xz; }
  #else
  else if (abs(normal.y) > 0.5) { onFace = vec2(normal.y < 0.0 ? position.x : 1.0 - position.x, position.z); faceSize = extent.xz; }
  else { onFace = vec2(normal.x > 0.0 ? position.y : 1.0 - position.y, position.z); faceSize = extent.yz; }
  #endif`;

const FRAGMENT_HEAD = `
  uniform sampler2D labels;
  ${SHARED}
  float stroke(float distance, float pixel) { return 1.0 - smoothstep(0.35, 1.35, abs(distance) / max(pixel, 1e-6)); }`;

// Edges are a pixel wide, and fade out where a face is only a few pixels across.
const EDGES = `
  vec2 inset = min(face, 1.0 - face);
  vec2 pixel = max(fwidth(face), 1e-6);
  float room = smoothstep(1.0, 9.0, 1.0 / max(pixel.x, pixel.y));
  float shade = 0.62 * max(stroke(inset.x, pixel.x), stroke(inset.y, pixel.y));
  vec2 mm = onFace * faceSize;
  vec2 mmPixel = fwidth(mm);
  if (style == ${FINISH.open}.0 && facing.z > 0.5) diffuseColor.rgb *= 1.0 - 0.6 * step(0.06, min(inset.x, inset.y));
  if (style == ${FINISH.crate}.0) {
    float board = min(110.0, 0.16 * min(faceSize.x, faceSize.y));
    vec2 pastFrame = min(mm, faceSize - mm) - board;
    if (min(pastFrame.x, pastFrame.y) < 0.0) diffuseColor.rgb = mix(diffuseColor.rgb, vec3(0.66, 0.48, 0.26), 0.85);
    else shade = max(shade, 0.4 * max(stroke(mod(mm.y, 1.4 * board), mmPixel.y), stroke(pastFrame.x, mmPixel.x)));
  }
  if (style == ${FINISH.drum}.0 && abs(facing.z) < 0.5) shade = max(shade, 0.45 * stroke(abs(mm.y - faceSize.y / 2.0) - faceSize.y / 5.0, mmPixel.y));
  diffuseColor.rgb *= 1.0 - shade * room;`;

// A label is as large as its face allows, and fades out where it would be too small to read.
const LABEL = `
  float aspect = max(cell.z, 1e-6) / max(cell.w, 1e-6) * float(textureSize(labels, 0).x) / float(textureSize(labels, 0).y);
  float tall = min(min(0.62 * faceSize.y, 0.86 * faceSize.x / aspect), 90.0 + 0.16 * min(faceSize.x, faceSize.y));
  vec2 onLabel = (mm - faceSize / 2.0) / vec2(tall * aspect, tall) + 0.5;
  float ink = step(1e-6, cell.z) * smoothstep(5.5, 8.0, tall / max(length(vec2(dFdx(mm.y), dFdy(mm.y))), 1e-6));
  if (ink > 0.0) ink *= texture2D(labels, cell.xy + onLabel * cell.zw, -0.6).a * step(max(abs(onLabel.x - 0.5), abs(onLabel.y - 0.5)), 0.5);
  #ifdef ROUND
  ink *= step(facing.y, 0.01);
  #endif
  bool isDark = dot(diffuseColor.rgb, vec3(0.2126, 0.7152, 0.0722)) < 0.32;
  diffuseColor.rgb = mix(diffuseColor.rgb, isDark ? vec3(1.0) : vec3(0.008, 0.016, 0.026), 0.92 * ink);`;

/**
 * For a material's `onBeforeCompile`.
 * @param {import("./three.js").Texture} labels
 * @returns {(shader: {vertexShader: string, fragmentShader: string, uniforms: Record<string, {value: unknown}>}) => void}
 */
export const paintSurface = (labels) => (shader) => {
  shader.uniforms.labels = { value: labels };
  shader.vertexShader = `${VERTEX_HEAD}\n${shader.vertexShader.replace("#include <begin_vertex>", `$&\n${VERTEX}\n`)}`;
  shader.fragmentShader = `${FRAGMENT_HEAD}\n${shader.fragmentShader.replace("#include <color_fragment>", `$&\n${EDGES}\n${LABEL}\n`)}`;
};
