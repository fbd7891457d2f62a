% Has Octave write a picture in every common way, and read each file back. write.py describes FILE.expected.
1;

function expect(name, pixels, white)
  % The pixels are rows by columns by channels by frames.
  file = fopen([name '.expected'], 'w', 'ieee-le');
  sizes = [size(pixels, 4), size(pixels, 1), size(pixels, 2), size(pixels, 3)];
  fwrite(file, [white, 1e-12, sizes, double(permute(pixels, [3 2 1 4])(:))'], 'double');
  fclose(file);
end

function unit = picture(width, phase)
  [column, row] = meshgrid(1:width, 1:21);
  unit = 0.5 + 0.4 * sin(0.3 * column + phase) .* cos(0.2 * row);
end

classes = {'double', 'single', 'uint8', 'int8', 'uint16', 'int16', 'uint32', 'int32', 'int64', 'logical'};
for i = 1:numel(classes)
  frame = cast(round(220 * picture(37 + mod(i, 3), i)) - 60, classes{i});
  gain = 2.5;
  note = 'warm';
  for format = {'-v6', '-v7', '-hdf5'}
    if strcmp(format{1}, '-hdf5') && islogical(frame)
      continue;
    end
    name = [classes{i} format{1} '.mat'];
    save(format{1}, name, 'frame', 'gain', 'note');
    expect(name, load(name).frame, 0);
  end
end

frame = 300 * picture(39, 0) - 40;
for format = {'-v4', '-text'}
  name = ['frame' format{1} '.mat'];
  save(format{1}, name, 'frame');
  expect(name, load(name).frame, 0);
end
save('-ascii', 'ascii.txt', 'frame');
save('-ascii', '-double', '-tabs', 'tabs.txt', 'frame');
csvwrite('commas.csv', frame);
dlmwrite('semicolons.csv', frame, 'delimiter', ';', 'precision', '%.3f', 'newline', 'pc');
for name = {'ascii.txt', 'tabs.txt', 'commas.csv', 'semicolons.csv'}
  expect(name{1}, dlmread(name{1}), 0);
end

cells = arrayfun(@(phase) picture(38, phase), 1:12, 'UniformOutput', false);
pages = cat(3, cells{:});
colour = pages(:, :, 1:3);
scan = struct('frame', frame, 'gain', gain);
for format = {'-v7', '-hdf5'}
  for variable = {'cells', 'pages', 'colour', 'scan'}
    save(format{1}, [variable{1} format{1} '.mat'], variable{1});
  end
  expect(['cells' format{1} '.mat'], cat(4, cells{:}), 0);
  expect(['pages' format{1} '.mat'], cat(4, cells{:}), 0);
  expect(['colour' format{1} '.mat'], colour, 0);
  expect(['scan' format{1} '.mat'], frame, 0);
end

for width = 37:39
  grey = picture(width, 0);
  pictures = {uint8(255 * grey), uint8(255 * cat(3, grey, 1 - grey, grey .^ 2)), uint16(65535 * grey)};
  for ending = {'png', 'tif', 'bmp', 'pgm'}
    for i = 1:numel(pictures)
      name = sprintf('%d-%d.%s', width, i, ending{1});
      imwrite(pictures{i}, name);
      [pixels, map] = imread(name);
      if isempty(map)
        expect(name, pixels, double(intmax(class(pixels))));
      else
        expect(name, ind2rgb(pixels, map), 1);
      end
    end
  end
end
imwrite(uint16(65535 * cat(4, cells{:})), 'stack.tif');
expect('stack.tif', imread('stack.tif', 'Index', 'all'), 0);
