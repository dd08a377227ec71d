"""What headers are called in English, German, French, Spanish, Italian, Dutch, Polish, Chinese and
Japanese. The words of counts and weights, which combine too freely to list, are in `lexicon`.

Case, accents, spaces, punctuation and units do not matter. A header that several fields list goes
to the one that lists it earliest and has no better header, so vague names come last.
"""

SKU = """sku, sku code, sku no, sku id, item no, item number, item code, item id, part no,
    part number, article no, article number, article code, product code, product no,
    product number, product id, material no, material number, stock code, artikelnummer,
    artikel nr, art nr, art no, materialnummer, mat nr, sachnummer, teilenummer, code article,
    reference article, ref article, n article, no article, code produit, codigo articulo,
    codigo de articulo, codigo producto, codigo de producto, 品番, 商品コード, 品目コード,
    製品コード, 商品番号, 部品番号, 品目番号, 型番, codice articolo, cod articolo, cod art,
    codice prodotto, artikelcode, productcode, kod produktu, kod towaru, nr artykułu,
    numer artykułu, indeks, 货号, 貨號, 料号, 料號, 物料编码, 物料号, 产品编号, 产品编码,
    商品编码, 商品编号, 产品型号, 품번, артикул, ürün kodu, stok kodu, código do produto,
    style no, style number, model no, model number, ref no, catalog no, cat no, artikel,
    article, articulo, item, product, produkt, produit, producto, part, pn, articolo, prodotto,
    artykuł, towar, artigo, produto, style, 款号, 型号, 型號, material, art, reference,
    referencia, ref, code, codigo, cod, codice, kod, symbol, コード, 品目, 商品, ean, gtin,
    upc, jan, barcode, model, modell, modèle, modelo, name, nom, nombre, naam, nazwa, 品名,
    商品名, 名称, id, box, carton, karton, label, pallet id, sscc, type, description,
    bezeichnung, designation, descripcion, descrizione, omschrijving, opis,
    description of goods, goods description, item description, product name, commodity, goods,
    contents, inhalt, ware, 产品名称, 货物名称, 商品名称"""
GOODS = """description, desc, descr, item description, product description, product name,
    item name, bezeichnung, artikelbezeichnung, beschreibung, designation, libelle,
    descripcion, 品名, 商品名, 説明, description of goods, goods description,
    commodity description, warenbezeichnung, warenbeschreibung, descrizione, descrição,
    omschrijving, artikelomschrijving, opis, nazwa, nazwa towaru, nazwa produktu, 产品名称,
    货物名称, 商品名称, 货物描述, 描述, 品名规格, 품명, наименование, açıklama, commodity,
    goods, contents, inhalt"""
DESCRIPTION = f"{GOODS}, 名称, name, nom, nombre, naam, text"
DEPTH = """depth, tiefe, profondeur, prof, profundidad, fondo, profondità, diepte, głębokość,
    深, 深度, 奥行, 奥行き, d, t, p"""
LENGTH = f"""length, len, lng, lgth, länge, laenge, longueur, long, lg, longitud, largo, 長さ, 長,
    縦, たて, 全長, lunghezza, lungh, lung, lengte, długość, dlugosc, dł, dług, 长, 长度, 長度,
    comprimento, compr, uzunluk, délka, längd, длина, 길이, 가로, l, {DEPTH}"""
WIDTH = f"""width, wid, wdth, wd, breadth, breite, br, largeur, larg, anchura, ancho, an, 幅, 巾,
    横, よこ, 横幅, 全幅, larghezza, largh, breedte, szerokość, szer, 宽, 宽度, 寬, 寬度, largura,
    genişlik, šířka, bredd, ширина, 너비, 세로,
    w, b, l, {DEPTH}, a"""
THICKNESS = """thickness, dicke, stärke, épaisseur, espesor, 厚さ, 厚み, spessore, dikte,
    grubość, 厚度, thick, thk"""
HEIGHT = f"""height, hgt, hght, ht, höhe, hoehe, hauteur, haut, altura, alto, alt, al, 高さ,
    高, 全高, altezza, hoogte, wysokość, wys, 高度, yükseklik, výška, höjd, высота, 높이, h,
    {THICKNESS},
    {DEPTH}"""
SIZE = """dimensions, dimension, dims, dim, size, sizes, measurements, abmessungen, abmessung,
    maße, abmaße, größe, groesse, taille, dimensiones, medidas, tamaño, 寸法, サイズ, 外寸,
    外形寸法, meas, measurement, measure, measures, mes, dimensioni, misure, afmetingen,
    afmeting, afm, maten, wymiary, wymiar, dimensões, ölçüler, ölçüleri, ölçü, ölçüsü, ebat,
    rozměry, mått, размеры, габариты, 尺寸, 箱规, 规格, 規格, 규격, 크기"""
WEIGHT = """gross weight, gross wt, bruttogewicht, poids brut, peso bruto, weight, wt, wgt, wght,
    gewicht, gew, stückgewicht, stueckgewicht, einzelgewicht, poids, pds, peso, 重量, 重さ, 単重,
    単位重量, 質量, gw, gross, brutto, mass, masa, net weight, net wt, nettogewicht, poids net,
    peso neto, peso lordo, brutogewicht, waga brutto, waga, 毛重"""
ROW_WEIGHT = """total weight, weight total, total wt, tot wt, total gross weight, line weight,
    row weight, weight per row, weight per line, extended weight, ext weight, gesamtgewicht,
    gewicht gesamt, ges gewicht, positionsgewicht, poids total, peso total, 総重量, 合計重量,
    重量合計, 重量計, weight row, weight line, gewicht zeile, gewicht position, poids ligne,
    peso línea"""
QUANTITY = """quantity, qty, qnty, quant, menge, anzahl, anz, stückzahl, stueckzahl, quantité, qté,
    cantidad, cant, ctd, quantità, qtà, aantal, hoeveelheid, ilość, liczba, 数量,
    個数, 箱数, ケース数, 出荷数, 注文数, 発注数, 在庫数, order qty,
    order quantity, qty ordered, quantity ordered, ship qty, qty shipped, total qty, total quantity,
    bestellmenge, liefermenge, number of boxes, no of boxes, number of cartons, no of cartons,
    number of cases, nombre de colis, nb colis, count, cartons, ctns, cases, boxes, pieces, pcs,
    units, stück, stueck, stk, kartons, colis, unidades, uds, piezas, cajas, bultos, 数, on hand,
    bestand, stock, existencias, amount, nb, q, nombre"""
ON_HAND = f"""qty on hand, quantity on hand, on hand qty, on hand quantity, stock on hand, qoh, soh,
    stock qty, stock quantity, qty in stock, quantity in stock, in stock, current stock,
    lagerbestand, bestandsmenge, istbestand, lagermenge, quantité en stock, qté en stock, giacenza,
    voorraad, stan magazynowy, 在庫数量, 現在庫, 現在庫数, 库存数量, {QUANTITY}, available,
    qty available, quantity available, available qty, available quantity, verfügbar,
    verfügbare menge, verfügbarer bestand, disponible"""
STOP_ORDER = """stop no, stop number, drop no, 配送順, 降ろし順, stop sequence, drop sequence,
    delivery sequence, unloading order, entladereihenfolge, abladereihenfolge"""
STOP = f"""stop, stop no, stop number, drop, drop no, delivery stop, stopp, halt, abladestelle,
    entladestelle, arrêt, parada, 配送順, 降ろし順, 配送先, 納品先, 届け先, stop name, destination,
    ziel, destino, ship to, destinazione, fermata, bestemming, losplaats, przystanek,
    miejsce rozładunku, 目的地, 卸货点, {STOP_ORDER}"""
THIS_SIDE_UP = """this side up, sides up, vertical, this way up, keep upright, upright,
    upright only, do not tip, no tipping, diese seite oben, oben, aufrecht, nicht kippen,
    ce côté vers le haut, ce côté en haut, haut bas, debout, ne pas renverser,
    este lado arriba, este lado hacia arriba, no volcar, 天地無用, 横倒し禁止, 横積み禁止,
    non capovolgere, deze kant boven, góra dół, 请勿倒置, 此面向上"""
MAY_TIP = """may tip, can tip, tippable, tiltable, kippbar, basculable, volcable, 横倒し可,
    横積み可"""
STACKABLE = """stackable, stack, can stack, stacking, stapelbar, stapelfähig, gerbable, empilable,
    apilable, remontable, 段積み, 段積み可, 段積み可否, 段積可, 積み重ね,
    積み重ね可, 積重ね可, 上積み可, sovrapponibile, impilabile, stapelbaar, piętrowanie,
    piętrowalne, 可堆叠, 是否可堆叠, 可否堆叠"""
NOT_STACKABLE = """not stackable, non stackable, unstackable, do not stack, no stack, top only,
    nicht stapelbar, non gerbable, non empilable, no apilable, 段積み不可, 段積み禁止, 上積み禁止,
    上積み厳禁, non sovrapponibile, niet stapelbaar, nie piętrować, 不可堆叠, 禁止堆叠"""
MAX_TOP_LOAD = """max top load, maximum top load, max load on top, max stack weight,
    max stacking weight, top load, max load, load bearing, max auflast, auflast, stapellast,
    traglast, charge max, charge maximale, carga máxima, carga max, 耐荷重, 上積み荷重, 許容荷重,
    max stack load, stack load, stacking load, max stacking load, load on top, max weight on top,
    carico massimo, max belasting, maks obciążenie, 承重, 最大承重"""
OPEN_TOP = """open top, open, no lid, lidless, oben offen, offen, ohne deckel, ouvert,
    dessus ouvert, sans couvercle, abierto, abierta, sin tapa, 蓋なし, フタなし, ふたなし, 上面開放,
    オープントップ"""
STACK_HIGH = f"""max stack, stack limit, stacking limit, max stacking, stack high,
    stack height, max stack height, stacking height, max layers, max tiers, stack factor,
    stacking factor, max stack qty, stack qty, stack count, stapelfaktor, stapelhöhe,
    max lagen, gerbage, apilamiento, stapelhoogte, 段積み数, 段積数, 最大段数, 積段数,
    堆码层数, 堆叠层数, 堆码极限, {STACKABLE}"""
HANDLING = """handling, handling instructions, special handling, instructions,
    special instructions, remarks, remark, notes, note, comments, comment, bemerkung,
    bemerkungen, hinweis, hinweise, remarques, observations, observaciones, opmerking,
    opmerkingen, uwagi, 备注, 備註, 備考, 注意事項"""
FRAGILE = """fragile, breakable, zerbrechlich, bruchgefahr, frágil, breekbaar, kruche, delikatne,
    易碎, 易碎品, 是否易碎, 割れ物, ワレモノ, われもの, 壊れ物"""
TURN = """turn, can turn, rotate, may rotate, can rotate, rotatable, rotation, rotate allowed,
    rotation allowed, allow rotation, drehbar, drehen, pivotable, girable, girar, ruotabile,
    draaibaar, obracanie, 可旋转, 回転可, 回転"""
GRAIN = """grain, has grain, grain direction, maserung, faserrichtung, fil, sens du fil, veta,
    venatura, nerf, słoje, 纹理, 木目"""
FLOOR_ONLY = """on floor, on the floor, floor load only, bottom only, nur boden, nur unten,
    au sol, solo suelo, solo a terra, alleen vloer, 仅限底层, 床置き, 最下段のみ"""
PALLETIZE = "palletise, palettieren, palettiser, paletizar, palletiseren"
PRIORITY = "prio, priorität, priorité, prioridad, priorità, prioriteit, priorytet, 优先级, 優先度"
GROUP = """load group, segregation group, gruppe, groupe, grupo, gruppo, groep, grupa, 分组,
    グループ"""
PACKING = """packaging, package type, packing type, packaging type, pack type, pkg type,
    type of package, type of packing, type of packaging, kind of package, kind of packages,
    kind of packing, package text, packed in, packed as, handling unit, hu type, load carrier,
    verpackung, verpackungsart, packmittel, packstückart, ladungsträger, lademittel, emballage,
    conditionnement, type de colis, embalaje, tipo de embalaje, tipo de bulto, envase, imballo,
    imballaggio, tipo imballo, verpakking, opakowanie, rodzaj opakowania, embalagem, 包装,
    包装方式, 包装类型, 包装种类, 包裝, 木箱, 荷姿, 梱包, 梱包形態, package, pkg, unit type,
    type, typ, art, tipo, kind, uom, unit, einheit, 单位, 単位"""
_UNIT = "unit, uom, unit of measure, einheit, unité, unidad, 単位, units"
LENGTH_UNIT = f"""length unit, size unit, dimension unit, dimensions unit, dim unit, dim uom,
    dimension uom, maßeinheit, längeneinheit, unité de longueur, unidad de medida, 寸法単位,
    {_UNIT}"""
WEIGHT_UNIT = f"""weight unit, weight uom, wt unit, wt uom, gewichtseinheit, unité de poids,
    unidad de peso, 重量単位, {_UNIT}"""

WAREHOUSE = """aisle, gasse, gang, allée, pasillo, 通路, warehouse, wh, whse, lager, entrepôt,
    dépôt, almacén, 倉庫, 倉庫名, rack, regal, site"""
LOCATION = """location, location code, location id, bin, bin location, bin code, storage bin, loc,
    slot, lagerplatz, stellplatz, lagerfach, platz, emplacement, ubicación, ubicazione, locatie,
    lokalizacja, ロケーション, ロケーションコード, ロケ, 棚番, 棚番号, 保管場所, 库位, 货位,
    storage location, lagerort, address, position, cell"""
RACK_FACE = "face, side, rack side, seite, regalseite, côté, lado, 面, 左右"
BEST_BEFORE = """best before, best before date, best before end, bbd, bbe, bb date, best by, expiry,
    expiry date, expiration, expiration date, exp date, exp, expires, use by, use by date, sled,
    sled bbd, mhd, mindesthaltbarkeit, mindesthaltbarkeitsdatum, haltbar bis, verfallsdatum,
    ablaufdatum, ddm, dluo, dlc, date de péremption, caducidad, fecha de caducidad,
    consumo preferente, scadenza, tht, data ważności, 賞味期限, 消費期限,
    有効期限, 使用期限, 有效期"""
RACK_COLUMN = "column, col, bay, spalte, feld, säule, colonne, travée, columna, 列, 連, x"
RACK_LEVEL = "level, lvl, tier, ebene, etage, niveau, nivel, 段, 段数, row, zeile, y"
STORE = """store, store no, store id, store code, store name, shop, branch, filiale, markt, laden,
    magasin, boutique, tienda, sucursal, 店舗, 店舗名, 店舗コード, 店, customer, kunde, client,
    cliente, 得意先, negozio, punto vendita, winkel, filiaal, klant, sklep, klient, 门店,
    店铺, 客户"""
DESTINATION = f"""{STORE}, destination, dest, ship to, deliver to, consignee, recipient, receiver,
    drop, stop, outlet, delivery address, delivery point, empfänger, lieferort, zielort,
    lieferadresse, destinataire, destinatario, destino, destinazione, ontvanger, odbiorca, 收货人,
    收货方, 目的地, 納品先, 届け先"""
STOP_NAME = f"""customer name, store name, consignee name, ship to name, kundenname, nom du client,
    得意先名, 納品先名, 届け先名, 配送先名, 店舗名, 客户名称, {DESTINATION}, {STOP}, city, town,
    ort, stadt, ville, ciudad, città, plaats, miasto, 城市, customer no, customer number,
    customer code, kundennummer, kunden nr"""
VAGUE = f"id, no, nr, code, codigo, cod, コード, ref, type, label, model, {DESCRIPTION}"
"""Over the first column of a matrix, these could mean its SKUs or its stores."""
OTHER_FIGURES = """price, unit price, cost, value, preis, ek, vk, wert, prix, precio, 単価, 価格,
    金額, pack, pack size, case pack, case size, units per case, moq, ve, vpe, pcb, colisage, 入数,
    weight, gewicht, poids, peso, 重量, length, width, height, volume, unit, uom, einheit, unité,
    stop, route, tour, week, kw, date, datum, fecha, 日付, zip, postcode, plz, phone, note, notes,
    comment, comments, remark, remarks, bemerkung, 備考"""
"""Columns of a matrix that are neither stores nor SKUs."""

_NOT_MATERIAL = SKU.replace("material,", "")
PART_NAME = f"""name, part name, teil, pièce, pieza, 部品, 部品名, 名前, label, part label,
    part no, part number, part id, piece, panel, bauteil, teilename, onderdeel, pezzo, element,
    零件, 零件名称, {_NOT_MATERIAL}, material"""
COPIES = f"""{QUANTITY}, copies, copy, repeats, number, no off, off, qty required, required, kopien,
    exemplare, exemplaires, copias, copie, pezzi, stuks, sztuk, szt, 枚数, 部数, 件数, 份数"""
SIDES = """sides, number of sides, no of sides, corners, seiten, ecken, côtés, nombre de côtés,
    lados, 辺, 辺数, 辺の数, 角数"""
RADIUS = "radius, circumradius, umkreisradius, rayon, radio, 半径, 外接円半径, r"
DRUM_DIAMETER = "diameter, diam, dia, durchmesser, diamètre, diámetro, średnica, 直径, 径, ø"
DIAMETER = f"{DRUM_DIAMETER}, d"

FILLER = """box, boxes, carton, ctn, case, item, package, pkg, pack, parcel, product, outer,
    external, ext, unit, per, each, ea, piece, pc, pcs, of, the, karton, stück, stk, je, pro, außen,
    colis, unitaire, par, du, de, la, del, caja, unitario, unidad, por, in, en, optional, y, n, j,
    yes, no, ja, nein, oui, non, si"""
"""Words that a header may carry without changing its meaning, as in "Carton length"."""
