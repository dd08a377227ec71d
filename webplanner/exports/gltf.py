"""Binary glTF: one mesh for each distinct shape, and one named node for each solid."""

import io
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import trimesh
from PIL import Image, ImageColor, ImageOps
from trimesh.exchange.gltf import export_glb
from trimesh.visual import TextureVisuals
from trimesh.visual.material import PBRMaterial

from webplanner.exports.solids import Prism, Shape, Solid

METRES_PER_MM = 0.001
Y_UP = np.array([[1.0, 0, 0], [0, 0, 1], [0, -1, 0]])
"""From the plan's axes to glTF's."""

ROOT = "Plan"
WHOLE_TEXTURE = ((0, 0), (1, 0), (1, 1), (0, 1))
PLAIN_TEXEL = (0.5, 0.5)


def write_glb(solids: Sequence[Solid]) -> bytes:
    scene = trimesh.Scene(base_frame=ROOT)
    edges = _edge_texture()
    mesh_names: dict[Shape, str] = {}
    nodes, meshes = _Names(ROOT), _Names()

    def add(solid: Solid, parent: str) -> None:
        name, shape, content = nodes.unique(solid.name), solid.shape, {}
        if shape:
            if shape not in mesh_names:
                mesh_names[shape] = meshes.unique(shape.name)
                scene.geometry[mesh_names[shape]] = _mesh(shape, edges)
            content = {"geometry": mesh_names[shape]}
        scene.graph.update(name, parent, matrix=_matrix(solid), **content)
        for child in solid.children:
            add(child, name)

    for solid in solids:
        add(solid, ROOT)
    return export_glb(scene, include_normals=False, tree_postprocessor=_drop_empty_lists)


class _Names:
    """trimesh tells nodes and meshes apart by name, so a repeated name gets a number."""

    def __init__(self, *taken: str) -> None:
        self.uses = Counter(taken)

    def unique(self, name: str) -> str:
        self.uses[name] += 1
        return name if self.uses[name] == 1 else self.unique(f"{name} ({self.uses[name]})")


def _matrix(solid: Solid) -> np.ndarray:
    matrix = np.eye(4)
    matrix[:3, :3] = Y_UP @ solid.rotation @ Y_UP.T
    matrix[:3, 3] = Y_UP @ solid.at * METRES_PER_MM
    return matrix


def _mesh(shape: Shape, edges: Image.Image) -> trimesh.Trimesh:
    corners: list[tuple[float, float, float]] = []
    texels: list[tuple[float, float]] = []
    triangles = []
    for prism in shape.prisms:
        framed = len(prism.outline) == len(WHOLE_TEXTURE)
        for face in _faces(prism):
            first = len(corners)
            triangles += [(first, first + n, first + n + 1) for n in range(1, len(face) - 1)]
            corners += face
            texels += WHOLE_TEXTURE if framed else [PLAIN_TEXEL] * len(face)
    material = PBRMaterial(
        name=shape.name,
        baseColorFactor=[*_linear(shape.colour), shape.opacity],
        baseColorTexture=edges,
        alphaMode="BLEND" if shape.opacity < 1 else "OPAQUE",
        metallicFactor=0.0,
        roughnessFactor=0.9,
    )
    vertices = np.array(corners) @ Y_UP.T * METRES_PER_MM
    visual = TextureVisuals(uv=np.array(texels, dtype=float), material=material)
    return trimesh.Trimesh(vertices, triangles, visual=visual, process=False)


def _faces(prism: Prism) -> Iterator[list[tuple[float, float, float]]]:
    """Each anticlockwise as seen from outside."""
    bottom = [(x, y, prism.base) for x, y in prism.outline]
    top = [(x, y, prism.base + prism.height) for x, y in prism.outline]
    yield bottom[::-1]
    yield top
    for corner in range(len(top)):
        yield [bottom[corner - 1], bottom[corner], top[corner], top[corner - 1]]


def _linear(colour: str) -> list[float]:
    """glTF's colour factors are linear, not sRGB."""
    channels = [channel / 255 for channel in ImageColor.getrgb(colour)[:3]]
    return [c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in channels]


def _edge_texture() -> Image.Image:
    """White in a dark frame, without which neighbouring boxes of one colour look like one block."""
    png = io.BytesIO()
    ImageOps.expand(Image.new("L", (62, 62), 255), border=1, fill=110).save(png, "PNG")
    return Image.open(png)


def _drop_empty_lists(tree: dict[str, Any]) -> None:
    """The standard forbids them, and trimesh leaves some in an empty scene."""
    for part in (tree, *tree["scenes"], *tree.get("nodes", [])):
        for key in [key for key, value in part.items() if value == []]:
            del part[key]
