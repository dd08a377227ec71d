"""What headers are called in English, German, French, Spanish and Japanese.

Case, accents, spaces, punctuation and units do not matter. A header that several fields list goes
to the one that lists it earliest and has no better header, so vague names come last.
"""

SKU = """sku, sku code, sku no, sku id, item no, item number, item code, item id, part no,
    part number, article no, article number, article code, product code, product no, product number,
    product id, material no, material number, stock code, artikelnummer, artikel nr, art nr, art no,
    materialnummer, mat nr, sachnummer, teilenummer, code article, reference article, ref article,
    n article, no article, code produit, codigo articulo, codigo de articulo, codigo producto,
    codigo de producto, 品番, 商品コード, 品目コード, 製品コード, 商品番号, 部品番号, 品目番号,
    型番, artikel, article, articulo, item, product, produkt, produit, producto, part, pn,
    material, art, reference, referencia, ref, code, codigo, cod, コード, 品目, 商品, ean, gtin,
    upc, jan, barcode, model, name, nom, nombre, 品名, 商品名, 名称, id, box, carton, karton, label,
    pallet id, sscc, type, description, bezeichnung, designation, descripcion"""
DESCRIPTION = """description, desc, descr, item description, product description, product name,
    item name, bezeichnung, artikelbezeichnung, beschreibung, designation, libelle, descripcion,
    品名, 商品名, 説明, 名称, name, nom, nombre, text"""
_DEPTH = "depth, tiefe, profondeur, prof, profundidad, fondo, 奥行, 奥行き, d, t, p"
LENGTH = f"""length, len, lng, lgth, länge, laenge, longueur, long, lg, longitud, largo, 長さ, 長,
    縦, たて, 全長, l, {_DEPTH}"""
WIDTH = f"""width, wid, wdth, wd, breadth, breite, br, largeur, larg, anchura, ancho, an, 幅, 巾,
    横, よこ, 横幅, 全幅, w, b, l, {_DEPTH}, a"""
HEIGHT = f"""height, hgt, hght, ht, höhe, hoehe, hauteur, haut, altura, alto, alt, al, 高さ, 高,
    全高, h, thickness, dicke, stärke, épaisseur, espesor, 厚さ, 厚み, {_DEPTH}"""
SIZE = """dimensions, dimension, dims, dim, size, sizes, measurements, abmessungen, abmessung, maße,
    abmaße, größe, groesse, taille, dimensiones, medidas, tamaño, 寸法, サイズ, 外寸, 外形寸法"""
WEIGHT = """gross weight, gross wt, bruttogewicht, poids brut, peso bruto, weight, wt, wgt, wght,
    gewicht, gew, stückgewicht, stueckgewicht, einzelgewicht, poids, pds, peso, 重量, 重さ, 単重,
    単位重量, 質量, gw, gross, brutto, mass, masa, net weight, net wt, nettogewicht, poids net,
    peso neto"""
ROW_WEIGHT = """total weight, weight total, total wt, tot wt, total gross weight, line weight,
    row weight, weight per row, weight per line, extended weight, ext weight, gesamtgewicht,
    gewicht gesamt, ges gewicht, positionsgewicht, poids total, peso total, 総重量, 合計重量,
    重量合計, 重量計, weight row, weight line, gewicht zeile, gewicht position, poids ligne,
    peso línea"""
QUANTITY = """quantity, qty, qnty, quant, menge, anzahl, anz, stückzahl, stueckzahl, quantité, qté,
    cantidad, cant, ctd, 数量, 個数, 箱数, ケース数, 出荷数, 注文数, 発注数, 在庫数, order qty,
    order quantity, qty ordered, quantity ordered, ship qty, qty shipped, total qty, total quantity,
    bestellmenge, liefermenge, number of boxes, no of boxes, number of cartons, no of cartons,
    number of cases, nombre de colis, nb colis, count, cartons, ctns, cases, boxes, pieces, pcs,
    units, stück, stueck, stk, kartons, colis, unidades, uds, piezas, cajas, bultos, 数, on hand,
    bestand, stock, existencias, amount, nb, q, nombre"""
STOP = """stop, stop no, stop number, drop, drop no, delivery stop, stopp, halt, abladestelle,
    entladestelle, arrêt, parada, 配送順, 降ろし順, 配送先, 納品先, 届け先, stop name, destination,
    ziel, destino, ship to"""
THIS_SIDE_UP = """this side up, sides up, vertical, this way up, keep upright, upright,
    upright only, do not tip, no tipping, diese seite oben, oben, aufrecht, nicht kippen,
    ce côté vers le haut, ce côté en haut, haut bas, debout, ne pas renverser,
    este lado arriba, este lado hacia arriba, no volcar, 天地無用, 横倒し禁止, 横積み禁止"""
MAY_TIP = """may tip, can tip, tippable, tiltable, kippbar, basculable, volcable, 横倒し可,
    横積み可"""
STACKABLE = """stackable, stack, can stack, stacking, stapelbar, stapelfähig, gerbable, empilable,
    apilable, remontable, 段積み, 段積み可, 段積み可否, 段積可, 積み重ね,
    積み重ね可, 積重ね可, 上積み可"""
NOT_STACKABLE = """not stackable, non stackable, unstackable, do not stack, no stack, top only,
    nicht stapelbar, non gerbable, non empilable, no apilable, 段積み不可, 段積み禁止, 上積み禁止,
    上積み厳禁"""
MAX_TOP_LOAD = """max top load, maximum top load, max load on top, max stack weight,
    max stacking weight, top load, max load, load bearing, max auflast, auflast, stapellast,
    traglast, charge max, charge maximale, carga máxima, carga max, 耐荷重, 上積み荷重, 許容荷重"""
OPEN_TOP = """open top, open, no lid, lidless, oben offen, offen, ohne deckel, ouvert,
    dessus ouvert, sans couvercle, abierto, abierta, sin tapa, 蓋なし, フタなし, ふたなし, 上面開放,
    オープントップ"""
_UNIT = "unit, uom, unit of measure, einheit, unité, unidad, 単位, units"
LENGTH_UNIT = f"""length unit, size unit, dimension unit, dimensions unit, dim unit, dim uom,
    dimension uom, maßeinheit, längeneinheit, unité de longueur, unidad de medida, 寸法単位,
    {_UNIT}"""
WEIGHT_UNIT = f"""weight unit, weight uom, wt unit, wt uom, gewichtseinheit, unité de poids,
    unidad de peso, 重量単位, {_UNIT}"""

WAREHOUSE = "warehouse, wh, whse, lager, entrepôt, dépôt, almacén, 倉庫, 倉庫名, rack, regal, site"
RACK_COLUMN = "column, col, bay, spalte, feld, säule, colonne, travée, columna, 列, 連, x"
RACK_LEVEL = "level, lvl, tier, ebene, etage, niveau, nivel, 段, 段数, row, zeile, y"
STORE = """store, store no, store id, store code, store name, shop, branch, filiale, markt, laden,
    magasin, boutique, tienda, sucursal, 店舗, 店舗名, 店舗コード, 店, customer, kunde, client,
    cliente, 得意先"""
VAGUE = f"id, no, nr, code, codigo, cod, コード, ref, type, label, model, {DESCRIPTION}"
"""Over the first column of a matrix, these could mean its SKUs or its stores."""
OTHER_FIGURES = """price, unit price, cost, value, preis, ek, vk, wert, prix, precio, 単価, 価格,
    金額, pack, pack size, case pack, case size, units per case, moq, ve, vpe, pcb, colisage, 入数,
    weight, gewicht, poids, peso, 重量, length, width, height, volume, unit, uom, einheit, unité,
    stop, route, tour, week, kw, date, datum, fecha, 日付, zip, postcode, plz, phone, note, notes,
    comment, comments, remark, remarks, bemerkung, 備考"""
"""Columns of a matrix that are neither stores nor SKUs."""

PART_NAME = f"name, part name, teil, pièce, pieza, 部品, 部品名, 名前, {SKU}"
SIDES = """sides, number of sides, no of sides, corners, seiten, ecken, côtés, nombre de côtés,
    lados, 辺, 辺数, 辺の数, 角数"""
RADIUS = "radius, circumradius, umkreisradius, rayon, radio, 半径, 外接円半径, r"
DIAMETER = "diameter, diam, dia, durchmesser, diamètre, diámetro, 直径, 径, ø, d"

FILLER = """box, boxes, carton, ctn, case, item, package, pkg, pack, parcel, product, outer,
    external, ext, unit, per, each, ea, piece, pc, pcs, of, the, karton, stück, stk, je, pro, außen,
    colis, unitaire, par, du, de, la, del, caja, unitario, unidad, por, in, en, optional, y, n, j,
    yes, no, ja, nein, oui, non, si"""
"""Words that a header may carry without changing its meaning, as in "Carton length"."""
